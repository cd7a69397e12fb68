test('state',
  executable('state-test', 'state-test.c', '../../../dbusd/log.c', '../../../dbusd/state.c',
    dependencies: [base, criterion, libsystemd]),
  suite: 'unit')
