control_sources = files(
  'batch.c',
  'clock.c',
  'keep.c',
  'stagger.c',
)
