# Built with the tests, but run only by tests/bench/run, which builds the target "bench".
bench_programs = [signagectl, signaged, signage_sim]

bench_programs += executable('latency',
  'figures.c', 'main.c', 'latency.c', 'latency-calls.c', 'latency-chain.c', 'latency-idle.c',
  dependencies: integration)

large_site_sources = files('bare-loop.c', 'figures.c', 'large-site.c', 'main.c')
bench_programs += executable('scale', 'scale.c', large_site_sources, dependencies: integration)
bench_programs += executable('shell', 'shell.c', large_site_sources, dependencies: integration)
if mqtt
  bench_programs += [signage_mqtt, executable('mqtt', 'mqtt.c', large_site_sources, dependencies: mqtt_harness)]
endif

alias_target('bench', bench_programs)
