control_sources = files(
  'batch.c',
  'clock.c',
  'follower.c',
  'held-values.c',
  'keep.c',
  'member.c',
  'override.c',
  'percentages.c',
  'sequence.c',
  'stagger.c',
  'switcher.c',
  'timetable.c',
)
