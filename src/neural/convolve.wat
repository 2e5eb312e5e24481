;; The inner loop of a convolution, in WebAssembly with SIMD. `plainKernel` in kernel.ts does the same in JavaScript,
;; and the type `Kernel` there explains the arguments. All addresses and steps count bytes.
;;
;; It keeps the sums of 4 pixels and 8 channels in eight vectors: $a to $d are the pixels, and 0 and 1 are the first
;; and the last four channels.
(module
  (import "env" "memory" (memory 1))
  (func (export "convolveRow")
    (param $input i32) (param $inputStep i32) (param $inputSize i32)
    (param $taps i32) (param $tapsEnd i32) (param $weights i32)
    (param $output i32) (param $outputEnd i32) (param $outputSize i32) (param $floor f32)
    (local $channel i32) (local $tap i32) (local $weight i32) (local $at i32) (local $end i32)
    (local $twoSteps i32) (local $threeSteps i32)
    (local $a0 v128) (local $a1 v128) (local $b0 v128) (local $b1 v128)
    (local $c0 v128) (local $c1 v128) (local $d0 v128) (local $d1 v128)
    (local $w0 v128) (local $w1 v128) (local $x v128)
    (local.set $twoSteps (i32.mul (local.get $inputStep) (i32.const 2)))
    (local.set $threeSteps (i32.mul (local.get $inputStep) (i32.const 3)))

    (loop $eachFourPixels
      (local.set $weight (local.get $weights))
      (local.set $channel (i32.const 0))

      (loop $eachEightChannels
        ;; Every sum starts at its channel's bias.
        (local.set $a0 (local.tee $b0 (local.tee $c0 (local.tee $d0 (v128.load (local.get $weight))))))
        (local.set $a1 (local.tee $b1 (local.tee $c1 (local.tee $d1 (v128.load offset=16 (local.get $weight))))))
        (local.set $weight (i32.add (local.get $weight) (i32.const 32)))
        (local.set $tap (local.get $taps))

        (loop $eachTap
          (local.set $at (i32.add (local.get $input) (i32.load (local.get $tap))))
          (local.set $end (i32.add (local.get $at) (local.get $inputSize)))

          (loop $eachInputChannel
            (local.set $w0 (v128.load (local.get $weight)))
            (local.set $w1 (v128.load offset=16 (local.get $weight)))
            (local.set $x (v128.load32_splat (local.get $at)))
            (local.set $a0 (f32x4.add (local.get $a0) (f32x4.mul (local.get $x) (local.get $w0))))
            (local.set $a1 (f32x4.add (local.get $a1) (f32x4.mul (local.get $x) (local.get $w1))))
            (local.set $x (v128.load32_splat (i32.add (local.get $at) (local.get $inputStep))))
            (local.set $b0 (f32x4.add (local.get $b0) (f32x4.mul (local.get $x) (local.get $w0))))
            (local.set $b1 (f32x4.add (local.get $b1) (f32x4.mul (local.get $x) (local.get $w1))))
            (local.set $x (v128.load32_splat (i32.add (local.get $at) (local.get $twoSteps))))
            (local.set $c0 (f32x4.add (local.get $c0) (f32x4.mul (local.get $x) (local.get $w0))))
            (local.set $c1 (f32x4.add (local.get $c1) (f32x4.mul (local.get $x) (local.get $w1))))
            (local.set $x (v128.load32_splat (i32.add (local.get $at) (local.get $threeSteps))))
            (local.set $d0 (f32x4.add (local.get $d0) (f32x4.mul (local.get $x) (local.get $w0))))
            (local.set $d1 (f32x4.add (local.get $d1) (f32x4.mul (local.get $x) (local.get $w1))))
            (local.set $weight (i32.add (local.get $weight) (i32.const 32)))
            (local.set $at (i32.add (local.get $at) (i32.const 4)))
            (br_if $eachInputChannel (i32.lt_u (local.get $at) (local.get $end))))

          (local.set $tap (i32.add (local.get $tap) (i32.const 4)))
          (br_if $eachTap (i32.lt_u (local.get $tap) (local.get $tapsEnd))))

        (local.set $x (f32x4.splat (local.get $floor)))
        (local.set $at (i32.add (local.get $output) (local.get $channel)))
        (v128.store (local.get $at) (f32x4.pmax (local.get $a0) (local.get $x)))
        (v128.store offset=16 (local.get $at) (f32x4.pmax (local.get $a1) (local.get $x)))
        (local.set $at (i32.add (local.get $at) (local.get $outputSize)))
        (v128.store (local.get $at) (f32x4.pmax (local.get $b0) (local.get $x)))
        (v128.store offset=16 (local.get $at) (f32x4.pmax (local.get $b1) (local.get $x)))
        (local.set $at (i32.add (local.get $at) (local.get $outputSize)))
        (v128.store (local.get $at) (f32x4.pmax (local.get $c0) (local.get $x)))
        (v128.store offset=16 (local.get $at) (f32x4.pmax (local.get $c1) (local.get $x)))
        (local.set $at (i32.add (local.get $at) (local.get $outputSize)))
        (v128.store (local.get $at) (f32x4.pmax (local.get $d0) (local.get $x)))
        (v128.store offset=16 (local.get $at) (f32x4.pmax (local.get $d1) (local.get $x)))
        (local.set $channel (i32.add (local.get $channel) (i32.const 32)))
        (br_if $eachEightChannels (i32.lt_u (local.get $channel) (local.get $outputSize))))

      (local.set $input (i32.add (local.get $input) (i32.mul (local.get $inputStep) (i32.const 4))))
      (local.set $output (i32.add (local.get $output) (i32.mul (local.get $outputSize) (i32.const 4))))
      (br_if $eachFourPixels (i32.lt_u (local.get $output) (local.get $outputEnd))))))
