if not mqtt
  subdir_done()
endif

mqtt_arguments = [
  '-DSIGNAGE_MQTT_PATH="@0@"'.format(signage_mqtt.full_path()),
  '-DEXAMPLES_DIRECTORY="@0@"'.format(meson.project_source_root() / 'docs/examples'),
]
mqtt_libraries = [integration, dependency('jansson'), mosquitto]
mqtt_harness = declare_dependency(
  link_with: static_library('mqtt-harness', 'harness.c', c_args: mqtt_arguments, dependencies: mqtt_libraries),
  compile_args: mqtt_arguments,
  dependencies: mqtt_libraries)

test('mqtt',
  executable('test-mqtt', 'test-bridge.c', 'test-commands.c', 'test-discovery.c', 'test-office.c', 'test-trouble.c',
    dependencies: mqtt_harness),
  args: ['--jobs', '8'], depends: [signage_mqtt, signagectl, signaged, signage_sim], suite: 'integration', timeout: 300)
