install_data('org.signage1.Display.xml', 'org.signage1.Group.xml', 'org.signage1.Manager.xml',
  install_dir: get_option('datadir') / 'dbus-1' / 'interfaces')
