# Every build knows these, so that clang-tidy sees them; only the one that tests/fuzz/run is given links them.
fuzzers = []
foreach name, libraries : {'config': [daemon_config], 'framer': [base, framer], 'replies': [protocols],
    'report': [simulated_displays], 'sheet': [sheets]}
  fuzzers += executable('fuzz-' + name, name + '.c',
    dependencies: libraries,
    link_args: '-fsanitize=fuzzer',
    build_by_default: false)
endforeach
alias_target('fuzzers', fuzzers)
