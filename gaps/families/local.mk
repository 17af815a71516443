libcore_la_SOURCES += \
	gaps/families/family.c gaps/families/family.h \
	gaps/families/gadget.c gaps/families/gadget.h \
	gaps/families/chain.c gaps/families/k_facility.c \
	gaps/families/torus.c gaps/families/tower.c gaps/families/ufl.c
