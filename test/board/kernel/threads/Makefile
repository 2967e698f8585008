all:
	mkdir -p build
	$(MAKE) -C build -f ../../Makefile.build

clean:
	rm -rf build
