%YAML:1.0
---
edgeaware_Dehazer:
   name: Dehazer
   format: 1
   amount: 5.9999999999999998e-01
   method: DEHAZE_HE
   airlight_blue: 9.0000000000000002e-01
   airlight_green: 8.0000000000000004e-01
   airlight_red: 6.9999999999999996e-01
   haze_level: 4.0000000000000002e-01
   sky_compensation: 2.5000000000000000e-01
   min_transmission: 2.0000000000000001e-01
   patch_radius: 9
   filter_kind: FILTER_GRADIENT_DOMAIN
   radius: 40
   eps: 1.0000000000000000e-03
   weight_norm: WEIGHT_NORM_HARMONIC
   weight_floor: 1.0000000000000000e-02
   reduction: 0
