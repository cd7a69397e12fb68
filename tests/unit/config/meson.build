test('config',
  executable('config-test', 'config-test.c', 'files-test.c', 'groups-test.c', 'inifile-test.c',
    'text-test.c', 'value-text-test.c', dependencies: [criterion, daemon_config, inifile]),
  suite: 'unit', timeout: 120)

# lld would also wrap the table where it is defined.
test('wide-ids',
  executable('wide-ids-test', 'wide-ids-test.c', dependencies: [core, criterion],
    link_args: ['-fuse-ld=bfd', '-Wl,--wrap=protocols', '-Wl,--wrap=protocol_find']),
  suite: 'unit', timeout: 120)
