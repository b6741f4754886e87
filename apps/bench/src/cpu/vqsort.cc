// Highway's vqsort behind C names, so that the benchmark can call it on typed arrays.
#include <hwy/contrib/sort/vqsort.h>
#include <hwy/targets.h>

template <typename Key>
static void Sort(Key* keys, size_t count) {
#if __has_include(<hwy/contrib/sort/order.h>)  // Later releases replaced the Sorter class.
  hwy::VQSort(keys, count, hwy::SortAscending());
#else
  static const hwy::Sorter sorter;
  sorter(keys, count, hwy::SortAscending());
#endif
}

extern "C" {
void sort_i32(int32_t* keys, size_t count) { Sort(keys, count); }
void sort_f32(float* keys, size_t count) { Sort(keys, count); }
void sort_f64(double* keys, size_t count) { Sort(keys, count); }

// With `narrow`, leaves x86 only its 128-bit vectors, the width that WebAssembly has. Lower bits are wider targets.
const char* choose_vectors(bool narrow) {
  const auto disabled = narrow ? HWY_SSE4 - 1 : 0;
  hwy::DisableTargets(0);
  const auto targets = hwy::SupportedTargets() & ~disabled;
  // This comes last, since asking for the supported targets chooses the widest again.
  hwy::DisableTargets(disabled);
  return hwy::TargetName(targets & -targets);
}
}
