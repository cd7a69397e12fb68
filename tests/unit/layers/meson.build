test('layers', find_program('layers-test'), suite: 'scripts', timeout: 120)
