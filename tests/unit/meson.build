subdir('config')
subdir('framer')
subdir('protocols')
