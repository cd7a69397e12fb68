project('signaged', 'c',
  version: '0.2.0',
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

# Meson widens off_t itself. No time_t may be passed to a library but glibc: on Debian 12 theirs has 32 bits.
if cc.sizeof('long') == 4
  add_project_arguments('-D_TIME_BITS=64', language: 'c')
endif

includes = include_directories('.', 'include')

# docs/install.md says what asks for each version, and debian/control repeats them.
# inih has none here, because older releases leave theirs out of inih.pc.
oldest_glibc = '2.34'
oldest_libsystemd = '248'
libsystemd = dependency('libsystemd', version: '>= ' + oldest_libsystemd)
openssl = dependency('openssl', version: '>= 3.0', required: get_option('tls'))
dependency('libcares', version: '>= 1.16')
dependency('libnl-route-3.0', version: '>= 3.4')

glibc = '.'.join(
  cc.get_define('__GLIBC__', prefix: '#include <stdlib.h>'),
  cc.get_define('__GLIBC_MINOR__', prefix: '#include <stdlib.h>'))
if glibc != '.' and glibc.version_compare('< ' + oldest_glibc)
  error('glibc @0@ is too old: signaged needs @1@'.format(glibc, oldest_glibc))
endif

# The one framer, which ldisc/Kbuild also compiles into the module.
framer_sources = files(
  'ldisc/framer.c', 'ldisc/framing-a6.c', 'ldisc/framing-a8.c', 'ldisc/framing-lg.c', 'ldisc/framing-mdc.c',
  'ldisc/framing-nec.c', 'ldisc/framing-sicp.c', 'ldisc/ring.c')
framer = declare_dependency(
  link_with: static_library('framer', framer_sources, include_directories: includes),
  include_directories: includes)

subdir('base')
bus_value = declare_dependency(
  link_with: static_library('bus-value', 'base/bus-value.c', dependencies: [base, libsystemd]),
  dependencies: [base, libsystemd])
subdir('protocols')
subdir('dbusd')
subdir('policy')

tools = get_option('tools').allowed()
if tools
  subdir('tools')
endif

if get_option('cockpit').allowed()
  install_subdir('cockpit', strip_directory: true, exclude_files: ['cockpit.d.ts', 'tsconfig.json'],
    install_dir: get_option('datadir') / 'cockpit/signaged')
endif

install_headers('include/linux/n_signage.h', subdir: 'linux')
subdir('include/dbus')
subdir('docs/man')

# The module's sources, laid out to build on their own and for DKMS.
module_sources = 'src' / 'signaged-' + meson.project_version()
install_data(
  'ldisc/Kbuild', 'ldisc/Makefile', 'ldisc/framing.h', 'ldisc/hex.h', 'ldisc/line.c', 'ldisc/line.h',
  'ldisc/netlink.c', 'ldisc/queue.c', 'ldisc/queue.h', 'ldisc/receive.c', 'ldisc/ring.h', 'ldisc/transmit.c',
  framer_sources,
  install_dir: module_sources)
install_data('include/linux/n_signage.h', install_dir: module_sources / 'include/linux')
install_data('include/signage/framer.h', install_dir: module_sources / 'include/signage')
configure_file(input: 'ldisc/dkms.conf.in', output: 'dkms.conf',
  configuration: {'VERSION': meson.project_version()}, install_dir: module_sources)

criterion = dependency('criterion',
  required: get_option('tests').require(tools, error_message: 'the tests need the tools'))
if criterion.found()
  subdir('tests')
  subdir('tests/distro')
endif
