%YAML:1.0
---
edgeaware_MergeGuided:
   name: MergeGuided
   format: 1
   amount: 2.
   align: 1
   contrast_weight: 5.0000000000000000e-01
   saturation_weight: 2.
   exposure_weight: 1.5000000000000000e+00
   filter_kind: FILTER_WEIGHTED
   radius: 7
   eps: 2.9999999999999999e-02
   weight_norm: WEIGHT_NORM_HARMONIC
   weight_floor: 5.9999999999999998e-02
   reduction: 0
