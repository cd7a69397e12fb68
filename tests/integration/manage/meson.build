# The manager's methods that change a site at run time.
test('manage',
  executable('test-manage', 'calls.c', 'test-displays.c', 'test-groups.c', 'test-hours.c', 'test-import.c',
    'test-journal.c',
    c_args: '-DSLOW_DISK_PATH="@0@"'.format(slow_disk.full_path()),
    dependencies: integration),
  args: ['--jobs', '8'], depends: [signaged, signage_sim, slow_disk], suite: 'integration', timeout: 300)
