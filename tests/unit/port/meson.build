test('port',
  executable('port-test', 'port-test.c', 'telnet-test.c',
    dependencies: [criterion, daemon_config, framer, libsystemd, platform, protocols, transport]),
  suite: 'unit')
