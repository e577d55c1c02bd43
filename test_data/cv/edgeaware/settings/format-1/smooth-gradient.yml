%YAML:1.0
---
edgeaware_GradientDomainGuidedFilter:
   name: GradientDomainGuidedFilter
   format: 1
   radius_x: 5
   radius_y: 5
   eps: 1.0000000000000000e-02
   scale: 1.
   border_type: BORDER_TRUNCATE
   box_method: BOX_AUTO
   weight_norm: WEIGHT_NORM_HARMONIC
   weight_sigma: 5.0000000000000000e-01
   dynamic_range: 0.
   prior: PRIOR_UNIT
