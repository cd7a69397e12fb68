# signagectl as it is typed at a shell. test-NAME.c holds the Criterion suite NAME.
foreach name : ['completion', 'directories', 'listing', 'targets', 'typed']
  test(name, executable('test-' + name, 'test-@0@.c'.format(name),
      c_args: '-DCOMPLETION_PATH="@0@"'.format(meson.project_source_root() / 'tools/ctl/completion.sh'),
      dependencies: [integration, protocols]),
    args: ['--jobs', '8'], depends: [signagectl, signaged, signage_sim], suite: 'integration', timeout: 300)
endforeach
