daemon_config = declare_dependency(
  link_with: static_library('config', 'address.c', 'config.c', 'conflicts.c', 'draft.c', 'mistakes.c',
    'secure-keys.c',
    c_args: '-DCONFIG_DIRECTORY="@0@"'.format(sysconfdir / 'signaged'),
    dependencies: [base, inifile, protocols]),
  dependencies: base)
