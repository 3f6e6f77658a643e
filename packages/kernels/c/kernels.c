// Every kernel, as one translation unit. build.js compiles it to WebAssembly, and natively once for
// each instruction set. lanes.h has the rules that give all those builds the same bits.
#include "black-scholes.h"
#include "decayed-products.h"
#include "delta-gamma-tail.h"
#include "discounting.h"
#include "filtered-runs.h"
#include "garch.h"
#include "lowest.h"
#include "mixed-draws.h"
#include "quadratic-forms.h"
#include "shared-products.h"
#include "sums.h"

#ifndef __wasm__
#include "addon.h"
#endif
