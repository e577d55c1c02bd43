%YAML:1.0
---
edgeaware_refineSaliency:
   name: refineSaliency
   format: 1
   filter_kind: FILTER_WEIGHTED
   radius: 7
   eps: 2.9999999999999999e-02
   weight_norm: WEIGHT_NORM_HARMONIC
   color_guide: 0
