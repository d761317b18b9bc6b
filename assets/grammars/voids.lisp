;;; The dimensions of a sealed hollow: those of a ball, of a body of revolution, or else of its box.

(defun void-reading (faces)
  (let ((line (common-line faces))
        (largest (item-with-most #'face-area faces)))
    (cond ((and (subsort largest 'RSS) (null (rest faces)))
           (record :position (field largest 'reference_point) :diameter (* 2 (face-radius largest))))
          ((and line (every (lambda (face) (revolves-about? face line)) faces)) (round-void-reading faces line))
          (t (boxed-void-reading faces (item-with-most #'face-area (those #'flat-face? faces)))))))

(defun round-void-reading (faces line)
  (let ((axis (downward (field line 'axis))))
    (record :position (at-level (field line 'origin) axis (top-level faces axis))
            :axis axis
            :diameter (most (field (sections faces line) 'largest))
            :depth (spread (extent faces axis)))))

(defun boxed-void-reading (faces floor)
  (let* ((axis (downward (if floor (face-normal floor) (first (blank-axes)))))
         (walls (those (lambda (face) (upright? face axis)) faces))
         (box (tight-envelope faces (and walls (outline walls axis)) axis)))
    (record :position (field box 'position)
            :axis axis
            :length-direction (field box 'length-direction)
            :length (field box 'length)
            :width (field box 'width)
            :depth (field box 'depth))))

;; A hollow may narrow toward both its ends, so its volume is taken from the middle out.
(defun void-proof (position own-axis)
  (let* ((axis (or own-axis (first (blank-axes))))
         (line (record :origin position :axis axis)))
    (lambda (faces)
      (let ((volume (if (every (lambda (face) (revolves-about? face line)) faces)
                        (revolved-volume faces line 'in 0)
                        (apply #'joined-volumes
                               (mapcar (lambda (way)
                                         (milled-volume faces way (record :top (middle (extent faces way)))))
                                       (list axis (negate axis)))))))
        (record :removes volume)))))
