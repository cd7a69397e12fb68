test('config',
  executable('config-test', 'config-test.c', 'files-test.c', 'groups-test.c', 'inifile-test.c',
    'text-test.c', 'value-text-test.c', dependencies: [criterion, daemon_config, inifile]),
  suite: 'unit', timeout: 120)
