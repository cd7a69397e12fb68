test('layers', find_program('layers-test'), suite: 'unit', timeout: 120)
