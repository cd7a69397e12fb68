# zone.c gives the core a local time that has summer time.
scenario_harness = declare_dependency(
  link_whole: static_library('scenario-harness',
    'calendar.c', 'client.c', 'daemon.c', 'sim.c', 'wake.c', 'zone.c', harness_basics,
    dependencies: [criterion, virtual_world.partial_dependency(compile_args: true, includes: true), core]),
  link_args: ['-Wl,--wrap=local_time_now', '-Wl,--wrap=local_time_next_change'],
  dependencies: [criterion, virtual_world])

test('scenarios',
  executable('test-scenarios',
    'test-broadcast.c', 'test-busy.c', 'test-clock.c', 'test-diagnosis.c', 'test-fairness.c', 'test-hours.c',
    'test-keep.c', 'test-late-replies.c', 'test-periods.c', 'test-polls.c', 'test-power.c', 'test-probes.c',
    'test-resend.c', 'test-scan.c', 'test-stagger.c', 'test-support.c', 'test-warm-up.c',
    dependencies: scenario_harness),
  suite: 'unit',
  timeout: 300)
