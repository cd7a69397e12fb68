test('state', executable('state-test', 'state-test.c', dependencies: [criterion, libsystemd, platform]), suite: 'unit')
test('pin', executable('pin-test', 'pin-test.c', dependencies: [criterion, transport]), suite: 'unit')
