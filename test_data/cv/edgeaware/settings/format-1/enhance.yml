%YAML:1.0
---
edgeaware_DetailEnhancer:
   name: DetailEnhancer
   format: 1
   amount: 2.
   mode: DETAIL_FULL
   per_channel: 1
   filter_kind: FILTER_WEIGHTED
   radius: 7
   eps: 2.9999999999999999e-02
   weight_norm: WEIGHT_NORM_ARITHMETIC
   weight_floor: 5.0000000000000003e-02
   reduction: 3
