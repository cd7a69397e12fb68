test('hours',
  executable('hours-test', 'hours-test.c', 'routine-test.c', 'zone-test.c',
    dependencies: [core, criterion, platform]),
  suite: 'unit', timeout: 300)
