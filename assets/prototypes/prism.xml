<?xml version="1.0" encoding="UTF-8"?>
<!-- A regular prism round the z axis. The diameter is over its corners. -->
<shape version="1">
  <parameter name="diameter" default="1"/>
  <parameter name="height" default="1"/>
  <parameter name="sides" default="6"/>
  <use prototype="tube">:diameter diameter :height height :bore 0 :sides sides</use>
</shape>
