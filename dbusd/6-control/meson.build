control_sources = files(
  'batch.c',
  'clock.c',
  'keep.c',
  'member.c',
  'stagger.c',
)
