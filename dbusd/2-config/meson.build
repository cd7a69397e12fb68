daemon_config = declare_dependency(
  link_with: static_library('config', 'added.c', 'address.c', 'chain-index.c', 'change.c', 'config.c', 'conflicts.c', 'draft.c',
    'groups.c', 'held.c', 'id-set.c', 'left-out.c', 'links.c', 'mistakes.c', 'secure-keys.c', 'shared-names.c',
    'hours.c', 'hours-parse.c', 'hours-words.c', 'routine.c', 'rules.c', 'zone.c', 'zone-file.c',
    'added-groups.c', 'added-hours.c', 'display-config.c', 'display-index.c',
    'keys.c', 'members.c', 'name-map.c', 'parts.c', 'stored.c',
    'edit.c', 'edit-check.c', 'edit-displays.c', 'edit-groups.c', 'edit-hours.c', 'edit-import.c',
    c_args: '-DCONFIG_DIRECTORY="@0@"'.format(sysconfdir / 'signaged'),
    dependencies: [base, dependency('threads'), inifile, protocols]),
  dependencies: base)

install_data('signaged.conf', install_dir: get_option('datadir') / 'doc/signaged/examples')

# An installation under a private prefix leaves /etc alone.
if get_option('prefix') in ['/usr', '/usr/local'] or sysconfdir.startswith(get_option('prefix') / '')
  meson.add_install_script('install-example', files('signaged.conf'), sysconfdir / 'signaged')
endif
