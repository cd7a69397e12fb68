test('timers', executable('timers-test', 'timers-test.c', dependencies: [base, criterion]), suite: 'unit')
