test('state',
  executable('state-test', 'state-test.c', '../../../dbusd/log.c', '../../../dbusd/loop.c', '../../../dbusd/state.c',
    dependencies: [base, criterion, disk, libsystemd]),
  suite: 'unit')

test('pin', executable('pin-test', 'pin-test.c', dependencies: [base, criterion, secure_transport]), suite: 'unit')
