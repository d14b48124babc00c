<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <!-- A scenario ends in .json like any other JSON file, so its content tells it apart. -->
  <mime-type type="application/x-diagramapp+json">
    <comment>diagramapp scenario</comment>
    <comment xml:lang="ja">diagramapp シナリオ</comment>
    <sub-class-of type="application/json"/>
    <icon name="diagramapp"/>
    <glob pattern="*.json"/>
    <magic><match type="string" offset="0:64" value='"diagramapp"'/></magic>
  </mime-type>
  <mime-type type="application/x-oudia">
    <comment>OuDia timetable</comment>
    <comment xml:lang="ja">OuDia ダイヤ</comment>
    <sub-class-of type="text/plain"/>
    <icon name="diagramapp"/>
    <glob pattern="*.oud"/>
    <glob pattern="*.oud2"/>
  </mime-type>
  <mime-type type="application/x-qetrc+json">
    <comment>qETRC timetable</comment>
    <comment xml:lang="ja">qETRC ダイヤ</comment>
    <sub-class-of type="application/json"/>
    <icon name="diagramapp"/>
    <glob pattern="*.pyetgr"/>
  </mime-type>
</mime-info>
