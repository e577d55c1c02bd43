%YAML:1.0
---
edgeaware_jointUpsample:
   name: jointUpsample
   format: 1
   method: UPSAMPLE_COEFFICIENTS
   filter_kind: FILTER_WEIGHTED
   radius: 7
   eps: 2.9999999999999999e-02
   weight_norm: WEIGHT_NORM_HARMONIC
   iterations: 3
