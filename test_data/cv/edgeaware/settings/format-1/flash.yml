%YAML:1.0
---
edgeaware_denoiseWithFlash:
   name: denoiseWithFlash
   format: 1
   filter_kind: FILTER_WEIGHTED
   radius: 7
   eps: 2.9999999999999999e-02
   weight_norm: WEIGHT_NORM_HARMONIC
   restore_ambient: 0
   threshold: 2.5000000000000000e+00
   detail: 5.0000000000000000e-01
