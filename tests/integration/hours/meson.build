test('hours-on-the-bus',
  executable('test-hours', 'test-hours.c', dependencies: [integration, protocols]),
  args: ['--jobs', '8'], depends: [signaged, signage_sim], suite: 'integration', timeout: 300)
