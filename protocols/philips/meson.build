protocols_sources += files(
  'controls.c',
  'dialect.c',
  'maintenance.c',
  'network.c',
  'philips.c',
  'picture.c',
  'power.c',
  'sound.c',
  'source.c',
  'status.c',
  'timers.c',
  'wall.c',
)
