mosquitto = dependency('libmosquitto', version: '>= 2.0', required: get_option('mqtt'))
mqtt_openssl = dependency('openssl', required: get_option('mqtt'))
mqtt = mosquitto.found() and mqtt_openssl.found()
if not mqtt
  subdir_done()
endif

mqtt_config = sysconfdir / 'signaged/mqtt.conf'
signage_mqtt = executable('signage-mqtt',
  'bridge.c',
  'broker.c',
  'command.c',
  'commands.c',
  'complaints.c',
  'daemon.c',
  'device.c',
  'dial.c',
  'discovery.c',
  'list.c',
  'loop.c',
  'main.c',
  'mirror.c',
  'set.c',
  'settings.c',
  'sites.c',
  'topic.c',
  'uplink.c',
  c_args: '-DDEFAULT_CONFIG="@0@"'.format(mqtt_config),
  dependencies: [client, dependency('threads'), inifile, mosquitto, mqtt_openssl],
  install: true)

configure_file(input: 'signage-mqtt.service.in', output: 'signage-mqtt.service',
  configuration: { 'bindir': get_option('prefix') / get_option('bindir'), 'config': mqtt_config },
  install_dir: 'lib/systemd/system')
install_data('sysusers.conf', rename: 'signage-mqtt.conf', install_dir: 'lib/sysusers.d')
install_man('../../docs/man/signage-mqtt.1')
