# What these files define, the linker does not take from the real platform and transport.
virtual_world = declare_dependency(
  link_whole: static_library('virtual-world',
    'cable.c', 'clock.c', 'history.c', 'host.c', 'screen.c', 'stored.c',
    '../../tools/sim/secure-absent.c',
    dependencies: [core, simulated_displays]),
  dependencies: [core, platform, simulated_displays, transport])

executable('virtual', 'clients.c', 'layout.c', 'main.c', 'trouble.c', 'watch.c', 'wishes.c',
  dependencies: virtual_world)

subdir('scenarios')
