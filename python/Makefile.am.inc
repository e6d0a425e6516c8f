python_sources = python/peritherm/__init__.py python/peritherm/_arrays.py python/peritherm/_library.py \
    python/peritherm/_vtu.py python/peritherm/results.py python/peritherm/simulation.py \
    python/peritherm/py.typed
EXTRA_DIST += $(python_sources) python/setup.cfg

if HAVE_PYTHON
moduledir = $(PYTHON_MODULES)/peritherm
module_DATA = $(python_sources)

# The module finds the library by this note, wherever the prefix is.
install-data-hook:
	. src/api/libperitherm.la && printf '%s\n' '$(libdir)'/"$$dlname" > '$(DESTDIR)$(moduledir)/library-path'

uninstall-local:
	rm -rf '$(DESTDIR)$(moduledir)/library-path' '$(DESTDIR)$(moduledir)/__pycache__'
endif
