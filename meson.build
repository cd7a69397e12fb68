project('signaged', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 0.61',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized', 'sysconfdir=/etc'])

cc = meson.get_compiler('c')
sysconfdir = get_option('prefix') / get_option('sysconfdir')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DSIGNAGED_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wformat=2', '-Wmissing-prototypes', '-Wshadow', '-Wstrict-prototypes', '-Wvla', '-Wwrite-strings'),
  language: 'c')

includes = include_directories('.', 'include')
libsystemd = dependency('libsystemd', version: '>= 247')
openssl = dependency('openssl', version: '>= 3.0', required: get_option('tls'))

# The one framer source, which ldisc/Kbuild also compiles into the module.
framer = declare_dependency(
  link_with: static_library('framer', 'ldisc/framer.c', include_directories: includes),
  include_directories: includes)

subdir('base')
bus_value = declare_dependency(
  link_with: static_library('bus-value', 'base/bus-value.c', dependencies: [base, libsystemd]),
  dependencies: [base, libsystemd])
subdir('protocols')
subdir('dbusd')
subdir('policy')
subdir('tools')

criterion = dependency('criterion', required: get_option('tests'))
if criterion.found()
  subdir('tests')
endif
