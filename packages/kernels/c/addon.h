// The Node-API side of a native build. It keeps no state, so any number of threads can load it.
#pragma once
#define NAPI_VERSION 8
#include <node_api.h>
#include <sys/mman.h>

// Arguments are converted as WebAssembly converts them.
static unsigned readUnsigned(napi_env env, napi_value value) {
  uint32_t result = 0;
  napi_get_value_uint32(env, value, &result);
  return result;
}

static double readDouble(napi_env env, napi_value value) {
  double result = __builtin_nan("");
  napi_get_value_double(env, value, &result);
  return result;
}

static napi_value toNumber(napi_env env, double value) {
  napi_value result = NULL;
  napi_create_double(env, value, &result);
  return result;
}

// build.js writes bindings.h from the kernels' signatures, as a BIND for each kernel:
//   BIND(scale, 3, NOTHING, POINTER(0), INT(1), DOUBLE(2))
#define POINTER(k) (void *)((char *)memory + readUnsigned(env, given[k]))
#define INT(k) (int)readUnsigned(env, given[k])
#define DOUBLE(k) readDouble(env, given[k])
#define NOTHING(call) (call, NULL)
#define NUMBER(call) toNumber(env, call)

#define BIND(name, arity, RESULT, ...)                                   \
  static napi_value call_##name(napi_env env, napi_callback_info info) { \
    size_t count = arity;                                                \
    napi_value given[arity];                                             \
    void *memory;                                                        \
    napi_get_cb_info(env, info, &count, given, NULL, &memory);           \
    return RESULT(name(__VA_ARGS__));                                    \
  }
#include "bindings.h"
#undef BIND

static napi_value addFunction(napi_env env, napi_value object, const char *name, napi_callback call,
                              void *data) {
  napi_value function = NULL;
  napi_create_function(env, name, NAPI_AUTO_LENGTH, call, data, &function);
  napi_set_named_property(env, object, name, function);
  return function;
}

// kernelsOn(buffer) returns the kernels, whose pointers count from the start of that ArrayBuffer.
static napi_value kernelsOn(napi_env env, napi_callback_info info) {
  size_t count = 1, bytes;
  napi_value buffer, kernels;
  void *memory;
  napi_get_cb_info(env, info, &count, &buffer, NULL, NULL);
  if (napi_get_arraybuffer_info(env, buffer, &memory, &bytes) != napi_ok) {
    napi_throw_type_error(env, NULL, "The kernels need an ArrayBuffer");
    return NULL;
  }
#ifdef MADV_HUGEPAGE
  // A sum reads from thousands of columns, each on a page of its own unless the pages are large.
  if (bytes >= 1 << 24) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  napi_create_object(env, &kernels);
  // Each function refers to the buffer, so that the garbage collector cannot free it first.
#define BIND(name, ...) \
  napi_set_named_property(env, addFunction(env, kernels, #name, call_##name, memory), "buffer", buffer);
#include "bindings.h"
  return kernels;
}

// The lanes of the widest build that this processor and its operating system can run.
static int lanesSupported(void) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) return 8;
  if (__builtin_cpu_supports("avx2")) return 4;
#endif
  return 2;
}

NAPI_MODULE_INIT() {
  addFunction(env, exports, "kernelsOn", kernelsOn, NULL);
  napi_set_named_property(env, exports, "lanesSupported", toNumber(env, lanesSupported()));
  return exports;
}
