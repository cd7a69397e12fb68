# Relative to the prefix: the directories that pkg-config names would lead out of it.
policy_paths = { 'bindir': get_option('prefix') / get_option('bindir') }
policy_datadir = get_option('datadir')

signaged_unit = configure_file(input: 'signaged.service.in', output: 'signaged.service',
  configuration: policy_paths, install_dir: 'lib/systemd/system')
configure_file(input: 'org.signage1.service.in', output: 'org.signage1.service',
  configuration: policy_paths, install_dir: policy_datadir / 'dbus-1/system-services')

install_data('org.signage1.conf', install_dir: policy_datadir / 'dbus-1/system.d')
install_data('org.signage1.policy', install_dir: policy_datadir / 'polkit-1/actions')
install_data('sysusers.conf', rename: 'signaged.conf', install_dir: 'lib/sysusers.d')
install_data('modules-load.conf', rename: 'signaged.conf', install_dir: 'lib/modules-load.d')
