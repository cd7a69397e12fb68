port_test_sources = ['port-test.c']
foreach name : ['log', 'loop', 'random', 'state', 'transport/dial', 'transport/endpoint', 'transport/neighbour',
                'transport/port', 'transport/resolver', 'transport/route', 'transport/serial', 'transport/tty',
                'transport/mac-lookup', 'work']
  port_test_sources += meson.project_source_root() / 'dbusd' / name + '.c'
endforeach

test('port',
  executable('port-test', port_test_sources,
    dependencies: [
      criterion, daemon_config, framer, libsystemd, protocols, secure_transport,
      dependency('libcares'), dependency('libnl-route-3.0'), dependency('libserialport'), dependency('threads'),
    ]),
  suite: 'unit')
