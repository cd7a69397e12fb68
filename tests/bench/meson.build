# Built with the tests, but run only by tests/bench/run, which builds the target "bench".
bench_programs = [signagectl, signaged, signage_sim]

bench_programs += executable('latency',
  'figures.c', 'latency.c', 'latency-calls.c', 'latency-chain.c', 'latency-idle.c',
  dependencies: integration)

bench_programs += executable('scale', 'figures.c', 'scale.c', 'scale-bare.c', dependencies: integration)

alias_target('bench', bench_programs)
