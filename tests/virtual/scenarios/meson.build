# zone.c gives the core a local time that has summer time.
test('scenarios',
  executable('test-scenarios',
    'calendar.c', 'client.c', 'daemon.c', 'sim.c', 'zone.c', harness_basics,
    'test-busy.c', 'test-diagnosis.c', 'test-support.c',
    'test-clock.c', 'test-fairness.c', 'test-hours.c', 'test-keep.c', 'test-late-replies.c', 'test-periods.c',
    'test-polls.c', 'test-power.c', 'test-resend.c', 'test-scan.c',
    'test-stagger.c', 'test-warm-up.c', 'wake.c',
    link_args: ['-Wl,--wrap=local_time_now', '-Wl,--wrap=local_time_next_change'],
    dependencies: [criterion, virtual_world]),
  suite: 'unit',
  timeout: 300)
