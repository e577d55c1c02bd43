%YAML:1.0
---
edgeaware_GuidedFilter:
   name: GuidedFilter
   format: 1
   radius_x: 3
   radius_y: 3
   eps: 2.0000000000000000e-02
   scale: 5.0000000000000000e-01
   border_type: BORDER_REPLICATE
   box_method: BOX_INTEGRAL
