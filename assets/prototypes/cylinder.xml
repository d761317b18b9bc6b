<?xml version="1.0" encoding="UTF-8"?>
<!-- A cylinder round the z axis. -->
<shape version="1">
  <parameter name="diameter" default="1"/>
  <parameter name="height" default="1"/>
  <use prototype="tube">:diameter diameter :height height :bore 0</use>
</shape>
