# tests/vm/run boots the guests that run this; it is no use on the host.
executable('test-module',
  'module/buffers.c', 'module/framings.c', 'module/harness.c', 'module/lifecycle.c', 'module/netlink.c',
  'module/packets.c', 'module/races.c', 'module/send.c', 'module/uart.c',
  '../../dbusd/3-transport/ldisc.c', '../../dbusd/3-transport/serial.c',
  dependencies: [base, dependency('libnl-genl-3.0'), dependency('libserialport')])
