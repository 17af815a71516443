/* The parts of the tests of the public interface. */
#pragma once

#include "tests/support/support.h"

void register_release_1(Suite *suite);
void register_instances(Suite *suite);
void register_manual(Suite *suite);
