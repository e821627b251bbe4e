<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-geodesk">
    <comment>Geodesk project</comment>
    <comment xml:lang="ru">Проект Geodesk</comment>
    <sub-class-of type="application/json"/>
    <icon name="geodesk"/>
    <glob pattern="*.geodesk"/>
  </mime-type>
</mime-info>
