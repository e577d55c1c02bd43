%YAML:1.0
---
edgeaware_WeightedGuidedFilter:
   name: WeightedGuidedFilter
   format: 1
   radius_x: 7
   radius_y: 7
   eps: 2.9999999999999999e-02
   scale: 1.
   border_type: BORDER_REFLECT
   box_method: BOX_AUTO
   weight_norm: WEIGHT_NORM_ARITHMETIC
   weight_sigma: 1.5000000000000000e+00
   dynamic_range: 0.
   edge_measure: EDGE_MEASURE_SOBEL
