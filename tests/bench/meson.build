# Built with the tests, but run only by tests/bench/run, which builds the target "bench".
bench_programs = [signagectl, signaged, signage_sim]

alias_target('bench', bench_programs)
