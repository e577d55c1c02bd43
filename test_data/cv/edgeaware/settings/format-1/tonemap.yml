%YAML:1.0
---
edgeaware_TonemapGuided:
   name: TonemapGuided
   format: 1
   gamma: 2.
   contrast: 90.
   exposure: 5.0000000000000000e-01
   detail_gain: 1.5000000000000000e+00
   saturation: 8.0000000000000004e-01
   filter_kind: FILTER_WEIGHTED
   radius: 7
   eps: 2.9999999999999999e-02
   weight_norm: WEIGHT_NORM_ARITHMETIC
   weight_floor: 5.9999999999999998e-02
   reduction: 2
   weight_sigma: 1.
